1 ; projects: full
(define choose cond)
(let ((y 1)) ((lambda () (choose (nil 0) (else y)))))
(let ((y 1)) ((lambda () (choose (quote y)))))
(exit)
