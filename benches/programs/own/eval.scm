; Code built at run time: evaluates 20,000 different small programs.
(define (square x) (* x x))
(define (program n)
  (list 'let (list (list 'a n) '(b 3))
        (list 'if (list '< 'a 10000) '(+ (square b) a) (list '(lambda (x y) (- x y)) 'a 'b))))
(define (rounds left total)
  (if (= left 0) total (rounds (- left 1) (+ total (eval (program left))))))
(write (rounds 20000 0))
