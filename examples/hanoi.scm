; The towers of Hanoi. It also runs with --project 4.
(define (move disc from to)
  (display-string (string-append "disc " (number->string disc) ": " from " -> " to "\n")))

(define (hanoi discs from to spare)
  (if (= discs 0)
      0
      (+ (hanoi (- discs 1) from spare to)
         (begin (move discs from to) 1)
         (hanoi (- discs 1) spare to from))))

(display-string (string-append (number->string (hanoi 3 "A" "C" "B")) " moves\n"))
