; The primes below 50, from an endless stream. It needs closures, so run it without --project.
(define (divides? d n) (= n (* d (/ n d))))

(define (from n) (cons n (lambda () (from (+ n 1)))))
(define (rest stream) ((cdr stream)))

(define (without d stream)
  (if (divides? d (car stream))
      (without d (rest stream))
      (cons (car stream) (lambda () (without d (rest stream))))))

(define (sieve stream)
  (cons (car stream) (lambda () (sieve (without (car stream) (rest stream))))))

(define (show-below limit stream)
  (cond ((< (car stream) limit)
         (write (car stream))
         (newline)
         (show-below limit (rest stream)))
        (else 'done)))

(show-below 50 (sieve (from 2)))
