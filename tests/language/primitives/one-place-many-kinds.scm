1 ; projects: 3 4 full
; The machine guesses the kind of number at each place, and must notice when that changes.
(define (mix a b) (list (+ a b) (- a 1) (* a b) (/ a b) (< a b) (= a b) (> a 2)))
(define (same? a b expected) (equal? (mix a b) expected))
(same? 6 3 '(9 5 18 2 nil nil #t))
(same? 1.5 0.5 '(2.0 0.5 0.75 3.0 nil nil nil))
(same? 2 2.0 '(4.0 1 4.0 1.0 nil #t nil))
(same? 4611686018427387903 2
       '(4611686018427387905 4611686018427387902 9223372036854775806 2305843009213693951 nil nil #t))
(mix 1.5 0.0)
(mix 1 'a)
(same? 3 6 '(9 2 18 0 #t nil #t))
; The same goes for the procedure that a call reaches, and for the length of a list of arguments.
(define (call f x) (list (f x)))
(define (twice x) (* 2 x))
(equal? (list (call twice 1) (call (lambda (x) 5) 1) (call not 1) (call twice 4)) '((2) (5) (nil) (8)))
(define (turn n a b c d e f g) (if (= n 0) (+ (* 10 a) g) (turn (- n 1) b c d e f g a)))
(turn 3 1 2 3 4 5 6 7)
(define (down n) (if (= n 0) 'old (down (- n 1))))
(define first-down down)
(first-down 2)
(define (down n) 'new)
(first-down 2)
(exit)
