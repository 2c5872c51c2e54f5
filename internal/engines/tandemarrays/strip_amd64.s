#include "go_asm.h"
#include "textflag.h"

DATA lanes<>+0(SB)/8, $0x0003000200010000
DATA lanes<>+8(SB)/8, $0x0007000600050004
DATA lanes<>+16(SB)/8, $0x000b000a00090008
DATA lanes<>+24(SB)/8, $0x000f000e000d000c
GLOBL lanes<>(SB), RODATA|NOPTR, $32

#define SPREAD(reg, xmm, ymm) VMOVQ reg, xmm; VPBROADCASTW xmm, ymm

// BEST leaves in reg the highest of the 8 scores in xmm, above 7 less its lane,
// and so makes the first of equals the highest.
#define BEST(xmm, reg) \
	VPXOR       X9, xmm, xmm \
	VPHMINPOSUW xmm, xmm     \
	VMOVD       xmm, reg     \
	XORL        $0x7ffff, reg \
	ROLL        $16, reg

// func fillAVX2(s *strip)
//
// Y0 is a row, with the cost of i gap letters added to lane i. Deletions are then
// free, and a row needs only a running maximum from left to right.
TEXT ·fillAVX2(SB), NOSPLIT, $0-8
	MOVQ s+0(FP), DI
	MOVQ (strip_scoring+scoring_mismatch)(DI), AX
	SPREAD(AX, X14, Y14)
	ADDQ $const_matchScore, AX
	SPREAD(AX, X13, Y13)
	MOVQ (strip_scoring+scoring_gap)(DI), AX
	SPREAD(AX, X12, Y12)
	VMOVDQU  lanes<>(SB), Y1
	VPMULLW  Y1, Y12, Y11       // what is added to each lane
	VPADDW   Y12, Y12, Y12      // an insertion comes from one lane up
	MOVQ     $0x0f0e, AX
	SPREAD(AX, X10, Y10)        // picks the last score of each half
	VPCMPEQW Y9, Y9, Y9
	VPXOR    Y8, Y8, Y8         // the best of each lane

	// Load the row above where the band now lies, and clear the lanes outside it.
	MOVQ     strip_above(DI), SI
	MOVQ     strip_shift(DI), AX
	SPREAD(AX, X2, Y2)
	VPADDW   Y1, Y2, Y2
	VPSRLW   $4, Y2, Y2
	VPCMPEQW Y8, Y2, Y2
	VPAND    (SI)(AX*2), Y2, Y0
	VPADDW   Y11, Y0, Y0

	MOVQ strip_cells(DI), DX
	MOVQ (strip_cells+8)(DI), CX
	MOVQ strip_unit(DI), BX
	MOVQ strip_letters(DI), SI
	ADDQ strip_at(DI), SI
	MOVQ strip_step(DI), R8

row:
	VPBROADCASTB (SI), X1
	VPCMPEQB     (BX), X1, X1
	VPMOVSXBW    X1, Y1
	VPAND        Y13, Y1, Y1
	VPSUBW       Y14, Y1, Y1

	// An insertion is never followed by a deletion, so it can join last.
	VPERM2I128 $0x81, Y0, Y0, Y2
	VPALIGNR   $2, Y0, Y2, Y2
	VPSUBW     Y12, Y2, Y2

	VPADDW     Y1, Y0, Y0
	VPSLLDQ    $2, Y0, Y1
	VPMAXSW    Y1, Y0, Y0
	VPSLLDQ    $4, Y0, Y1
	VPMAXSW    Y1, Y0, Y0
	VPSLLDQ    $8, Y0, Y1
	VPMAXSW    Y1, Y0, Y0
	VPSHUFB    Y10, Y0, Y1
	VPERM2I128 $0x08, Y1, Y1, Y1
	VPMAXSW    Y2, Y0, Y0
	VPMAXSW    Y1, Y0, Y0

	VPSUBUSW Y11, Y0, Y3
	VMOVDQU  Y3, (DX)
	VPMAXSW  Y3, Y8, Y8
	ADDQ     $32, DX
	INCQ     BX
	ADDQ     R8, SI
	SUBQ     $16, CX
	JG       row

	VEXTRACTI128 $1, Y3, X4
	BEST(X3, AX)
	BEST(X4, BX)
	ADDL         $8, AX
	CMPL         AX, BX
	CMOVLLT      BX, AX
	MOVL         AX, BX
	SHRL         $16, AX
	MOVQ         AX, strip_lastBest(DI)
	NOTL         BX
	ANDL         $15, BX
	MOVQ         BX, strip_lastIndex(DI)

	VEXTRACTI128 $1, Y8, X4
	VPMAXSW      X4, X8, X8
	BEST(X8, AX)
	SHRL         $16, AX
	MOVQ         AX, strip_best(DI)
	VZEROUPPER
	RET
