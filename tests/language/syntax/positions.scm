1 ; projects: 1 2 3 4 full
(  ) )
1    ; the next line is Line 1
  )
2

; these count
 )
3 (4
 . )

)
		)
(中文 . )
"中文
(exit)
