; A large live heap: keeps a tree of four million pairs while 200 smaller trees come and go.
(define (tree depth) (if (= depth 0) '() (cons (tree (- depth 1)) (tree (- depth 1)))))
(define (pairs x) (if (null? x) 0 (+ 1 (pairs (car x)) (pairs (cdr x)))))
(define kept (tree 22))
(define (churn left total) (if (= left 0) total (churn (- left 1) (+ total (pairs (tree 16))))))
(write (+ (churn 200 0) (pairs kept)))
