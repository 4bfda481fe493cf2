1 ; projects: 2 3 4 full
(nope (car 1))
(3 nope)
(nil)
('car '(1))
((list 1) nope)
((car (list car)) '(1))
(exit)
