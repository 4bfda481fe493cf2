1 ; projects: 1 1-2017
(exit 0)
exit
'(exit)
((exit))
( exit
 . nil ) ignored )