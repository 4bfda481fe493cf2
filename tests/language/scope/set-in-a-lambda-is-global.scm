1 ; projects: 4
(let ((k 1)) ((lambda () (set! k 2))) k)
k
(exit)
