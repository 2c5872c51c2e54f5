#include "textflag.h"

DATA lanes<>+0(SB)/8, $0
DATA lanes<>+8(SB)/8, $1
DATA lanes<>+16(SB)/8, $2
DATA lanes<>+24(SB)/8, $3
DATA lanes<>+32(SB)/8, $4
DATA lanes<>+40(SB)/8, $5
DATA lanes<>+48(SB)/8, $6
DATA lanes<>+56(SB)/8, $7
GLOBL lanes<>(SB), RODATA|NOPTR, $64

// FILL loads four of the words to the frame, with the largest value past the last.
#define FILL(at, Y) \
	VPCMPGTQ   lanes<>+at(SB), Y7, Y4 \
	VPMASKMOVQ at(DI), Y4, Y          \
	VPANDN     Y4, Y, Y               \
	VPXOR      Y8, Y, Y               \
	VMOVDQU    Y, at(SP)

// COUNT counts a word of the frame for each of eight that is above it.
#define COUNT(word) \
	VPBROADCASTQ word, Y4   \
	VPCMPGTQ     Y4, Y0, Y5 \
	VPCMPGTQ     Y4, Y1, Y6 \
	VPSUBQ       Y5, Y2, Y2 \
	VPSUBQ       Y6, Y3, Y3

// PUT moves word CX-1 to its place.
#define PUT \
	MOVQ -8(SP)(CX*8), DX   \
	MOVQ 1016(SP)(CX*8), AX \
	XORQ R8, DX             \
	MOVQ DX, (DI)(AX*8)

// PUTNEXT is PUT for the word before, or for the first word once more.
#define PUTNEXT \
	CMPQ CX, $2  \
	ADCQ $-1, CX \
	PUT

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
	CMPQ  CX, $8
	JLE   few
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
	COUNT(-8(SP)(AX*8))
	DECQ         AX
	JNE          count
	VMOVDQU      Y2, 1024(SP)(BX*8)
	VMOVDQU      Y3, 1056(SP)(BX*8)
	ADDQ         $8, BX
	CMPQ         BX, CX
	JLT          eight
	VZEROUPPER

put:
	PUT
	DECQ CX
	JNE  put

done:
	RET

	// Most runs are this short, and each loop would miss a branch.
few:
	VMOVQ        CX, X7
	VPBROADCASTQ X7, Y7
	VPCMPEQQ     Y8, Y8, Y8
	VPSRLQ       $1, Y8, Y8
	FILL(0, Y0)
	FILL(32, Y1)
	VPXOR        Y2, Y2, Y2
	VPXOR        Y3, Y3, Y3
	COUNT(0(SP))
	COUNT(8(SP))
	COUNT(16(SP))
	COUNT(24(SP))
	COUNT(32(SP))
	COUNT(40(SP))
	COUNT(48(SP))
	COUNT(56(SP))
	VMOVDQU      Y2, 1024(SP)
	VMOVDQU      Y3, 1056(SP)
	VZEROUPPER
	PUT
	PUTNEXT
	PUTNEXT
	PUTNEXT
	PUTNEXT
	PUTNEXT
	PUTNEXT
	PUTNEXT
	RET
