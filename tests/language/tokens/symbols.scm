1 ; projects: 1 1-2017
-.
1e3
+-3.25
#tt
NIL
T
1.2.3
..
+
[a]
中文
(exit)
