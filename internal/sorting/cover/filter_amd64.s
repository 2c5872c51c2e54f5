#include "go_asm.h"
#include "textflag.h"

// JUDGE takes two groups of 8 positions, 16 positions apart, and sets a 16-bit
// lane for each position that is outside the range.
#define JUDGE(first, second, X, Y) \
	VMOVDQU     first, X         \
	VINSERTI128 $1, second, Y, Y \
	VPSHUFB     Y4, Y, Y         \
	VPMULLW     Y5, Y, Y         \
	VPSUBW      Y2, Y, Y         \
	VPCMPGTW    Y3, Y, Y

// The lanes are laid out so that their bits come out in text order. That needs no
// PEXT or PDEP, which take hundreds of cycles on AMD before Zen 3.
//
// func applyFilterAVX2(s *bucketFilter, masks []uint64, p int)
TEXT ·applyFilterAVX2(SB), NOSPLIT, $0-40
	MOVQ           s+0(FP), AX
	MOVQ           bucketFilter_shift(AX), BX
	MOVQ           masks_base+8(FP), DI
	MOVQ           masks_len+16(FP), CX
	LEAQ           (DI)(CX*8), CX
	SHLXQ          BX, p+32(FP), SI
	SHRQ           $3, SI
	ADDQ           bucketFilter_text(AX), SI
	MOVL           $1, R8
	SHLXQ          BX, R8, R8                       // bytes in a group
	LEAQ           (R8)(R8*2), R9
	VPBROADCASTW   bucketFilter_least(AX), Y2
	VPBROADCASTW   bucketFilter_span(AX), Y3
	VBROADCASTI128 bucketFilter_bytePairs(AX), Y4
	VBROADCASTI128 bucketFilter_multipliers(AX), Y5

	// The compare is signed, so both its sides have their top bits flipped.
	VPCMPEQW Y0, Y0, Y0
	VPSLLW   $15, Y0, Y0
	VPXOR    Y0, Y2, Y2
	VPXOR    Y0, Y3, Y3
	PCALIGN  $32

next:
	JUDGE((SI), (SI)(R8*2), X0, Y0)
	JUDGE((SI)(R8*1), (SI)(R9*1), X1, Y1)
	VPACKSSWB Y1, Y0, Y0
	VPMOVMSKB Y0, AX
	NOTL      AX
	ANDL      AX, (DI)
	LEAQ      (SI)(R8*4), SI
	ADDQ      $4, DI
	CMPQ      DI, CX
	JLT       next
	VZEROUPPER
	RET
