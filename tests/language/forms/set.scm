1 ; projects: 4 full
(set! fresh 5)
fresh
(let ((fresh 1)) (let ((fresh 2)) (set! fresh 3)) fresh)
(define (bump n) (set! n (+ n 1)) n)
(list (bump fresh) fresh)
(set! car 1)
(set! x)
(exit)
