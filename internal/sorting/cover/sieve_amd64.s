#include "go_asm.h"
#include "textflag.h"

// PAIRS puts each of 16 bytes of the text in Y0, with the next byte below it.
#define PAIRS \
	VPMOVZXBW (SI), Y0   \
	VPMOVZXBW 1(SI), Y1  \
	VPSLLW    $8, Y0, Y0 \
	VPOR      Y1, Y0, Y0 \
	XORL      DX, DX     \
	ADDQ      $16, SI

// JUDGE takes the 16 positions that start so many bits into those bytes, and
// sets their bits of DX, which the mask slots names.
#define JUDGE(bits, slots) \
	VPSLLW    $bits, Y0, Y1 \
	VPSUBW    Y2, Y1, Y1    \
	VPMINUW   Y3, Y1, Y4    \
	VPCMPEQW  Y4, Y1, Y1    \
	VPMOVMSKB Y1, AX        \
	PEXTL     R12, AX, AX   \
	PDEPQ     slots, AX, AX \
	ORQ       AX, DX

// func applyFilterAVX2(s *bucketFilter, masks []uint64, p int)
TEXT ·applyFilterAVX2(SB), NOSPLIT, $0-40
	MOVQ         s+0(FP), AX
	MOVQ         bucketFilter_shift(AX), BX
	MOVQ         masks_base+8(FP), DI
	MOVQ         masks_len+16(FP), CX
	LEAQ         (DI)(CX*8), CX
	SHLXQ        BX, p+32(FP), SI
	SHRQ         $3, SI
	ADDQ         bucketFilter_text(AX), SI
	VPBROADCASTW bucketFilter_least(AX), Y2
	VPBROADCASTW bucketFilter_span(AX), Y3
	MOVL         $0x55555555, R12
	MOVQ         $0x1111111111111111, R8
	LEAQ         (R8)(R8*1), R9
	LEAQ         (R9)(R9*1), R10
	LEAQ         (R10)(R10*1), R11
	LEAQ         (R12)(R12*1), R13
	MOVL         $0xFFFF, R15
	CMPQ         BX, $2
	JEQ          nibbles
	JGT          bytes

bases:
	PAIRS
	JUDGE(0, R8)
	JUDGE(2, R9)
	JUDGE(4, R10)
	JUDGE(6, R11)
	MOVQ DX, (DI)
	ADDQ $8, DI
	CMPQ DI, CX
	JLT  bases
	JMP  done

nibbles:
	PAIRS
	JUDGE(0, R12)
	JUDGE(4, R13)
	MOVL DX, (DI)
	ADDQ $4, DI
	CMPQ DI, CX
	JLT  nibbles
	JMP  done

bytes:
	PAIRS
	JUDGE(0, R15)
	MOVW DX, (DI)
	ADDQ $2, DI
	CMPQ DI, CX
	JLT  bytes

done:
	VZEROUPPER
	RET
