//go:build !purego

#include "textflag.h"

#define SPREAD(word, x) MOVQ $word, AX; MOVQ AX, x; PUNPCKLQDQ x, x

// CHECK puts x in lower case, and sets the bytes of ok that are bases.
#define CHECK(x, ok) \
	POR     X6, x;   \
	MOVO    x, ok;   \
	POR     X7, ok;  \
	PCMPEQB X8, ok;  \
	MOVO    x, X4;   \
	PCMPEQB X9, X4;  \
	POR     X4, ok;  \
	MOVO    x, X4;   \
	PCMPEQB X10, X4; \
	POR     X4, ok;  \
	MOVO    x, X4;   \
	PCMPEQB X11, X4; \
	POR     X4, ok

// PAIRS turns two bases into four bits. A code is bits 1 and 2 of the letter
// XOR bits 2 and 3, and the product sets the first code above the second.
#define PAIRS(x) \
	MOVO   x, X4;  \
	PSRLW  $1, X4; \
	PXOR   X4, x;  \
	PSRLW  $1, x;  \
	PAND   X12, x; \
	PMULLW X13, x; \
	PSRLW  $8, x

// func encodeBases(words []uint64, src []byte) int
TEXT ·encodeBases(SB), NOSPLIT, $0-56
	MOVQ    words_base+0(FP), DI
	MOVQ    words_len+8(FP), CX
	MOVQ    src_base+24(FP), SI
	MOVQ    src_len+32(FP), DX
	SHRQ    $5, DX
	CMPQ    DX, CX
	CMOVQLT DX, CX
	SPREAD(0x2020202020202020, X6)
	SPREAD(0x0101010101010101, X7)  // makes 't' a 'u'
	SPREAD(0x7575757575757575, X8)  // 'u'
	SPREAD(0x6161616161616161, X9)  // 'a'
	SPREAD(0x6363636363636363, X10) // 'c'
	SPREAD(0x6767676767676767, X11) // 'g'
	SPREAD(0x0303030303030303, X12)
	SPREAD(0x0401040104010401, X13)
	SPREAD(0x1001100110011001, X14)
	XORQ    BX, BX

step:
	CMPQ     BX, CX
	JGE      done
	MOVOU    (SI), X0
	MOVOU    16(SI), X1
	CHECK(X0, X2)
	CHECK(X1, X3)
	PAND     X3, X2
	PMOVMSKB X2, AX
	CMPL     AX, $0xffff
	JNE      done
	PAIRS(X0)
	PAIRS(X1)
	PACKUSWB X1, X0
	PMULLW   X14, X0 // two pairs into a byte
	PSRLW    $8, X0
	PACKUSWB X0, X0
	MOVQ     X0, AX
	BSWAPQ   AX
	MOVQ     AX, (DI)(BX*8)
	ADDQ     $32, SI
	INCQ     BX
	JMP      step

done:
	MOVQ BX, ret+48(FP)
	RET
