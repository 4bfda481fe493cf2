1 ; projects: 4 full
(define e (create-error-object "oops"))
e
(list (error-object? e) (error-object? "oops") (string? e) (equal? e "oops"))
(error-object? (string-append e "!"))
(create-error-object 1)
(exit)
