1 ; projects: 3 4 full
(verbose?)
(verbose nil)
(define x 1)
(clean-environment)
(verbose?)
(verbose 5)
(define x 1)
(exit)
