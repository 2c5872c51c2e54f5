#include "textflag.h"

// A word's place is the number of words below it. Counting that for eight words
// at a time is quadratic, but no branch depends on the data. The frame holds the
// words, their top bits flipped for the signed compare, and then their places.
//
// func sortSmallAVX2(words []uint64)
TEXT ·sortSmallAVX2(SB), 0, $2048-24
	MOVQ  words_base+0(FP), DI
	MOVQ  words_len+8(FP), CX
	CMPQ  CX, $2
	JLT   done
	MOVQ  $0x8000000000000000, R8
	XORL  AX, AX

flip:
	MOVQ (DI)(AX*8), DX
	XORQ R8, DX
	MOVQ DX, (SP)(AX*8)
	INCQ AX
	CMPQ AX, CX
	JLT  flip
	XORL BX, BX

eight:
	VMOVDQU (SP)(BX*8), Y0
	VMOVDQU 32(SP)(BX*8), Y1
	VPXOR   Y2, Y2, Y2
	VPXOR   Y3, Y3, Y3
	MOVQ    CX, AX

count:
	VPBROADCASTQ -8(SP)(AX*8), Y4
	VPCMPGTQ     Y4, Y0, Y5
	VPCMPGTQ     Y4, Y1, Y6
	VPSUBQ       Y5, Y2, Y2
	VPSUBQ       Y6, Y3, Y3
	DECQ         AX
	JNE          count
	VMOVDQU      Y2, 1024(SP)(BX*8)
	VMOVDQU      Y3, 1056(SP)(BX*8)
	ADDQ         $8, BX
	CMPQ         BX, CX
	JLT          eight
	VZEROUPPER

put:
	MOVQ -8(SP)(CX*8), DX
	MOVQ 1016(SP)(CX*8), AX
	XORQ R8, DX
	MOVQ DX, (DI)(AX*8)
	DECQ CX
	JNE  put

done:
	RET
