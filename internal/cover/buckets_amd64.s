#include "go_asm.h"
#include "textflag.h"

// No processor follows a thousand streams by itself, so each store asks for the
// line after its own.
//
// func placeAVX2(to *placing, p int, masks []uint64)
TEXT ·placeAVX2(SB), NOSPLIT, $0-40
	MOVQ to+0(FP), DI
	MOVQ p+8(FP), R8
	MOVQ masks_base+16(FP), SI
	MOVQ masks_len+24(FP), R9
	LEAQ (SI)(R9*8), R9
	MOVQ placing_text(DI), R10
	MOVQ placing_entries(DI), R11
	MOVQ placing_next(DI), R12
	MOVQ placing_shift(DI), R13
	MOVQ placing_bucketBits(DI), R14
	MOVQ R14, R15
	NEGQ R15
	SUBQ $const_chunk, R8

mask:
	CMPQ  SI, R9
	JGE   done
	MOVQ  (SI), CX
	ADDQ  $8, SI
	ADDQ  $const_chunk, R8
	TESTQ CX, CX
	JEQ   mask
	PCALIGN $32

pick:
	TZCNTQ     CX, AX
	ADDQ       R8, AX
	SHLXQ      R13, AX, BX
	MOVQ       BX, DX
	SHRQ       $3, DX
	ANDL       $7, BX
	MOVBEQ     (R10)(DX*1), DX
	SHLXQ      BX, DX, DX
	SHRXQ      R15, DX, BX
	SUBQ       placing_lo(DI), BX
	CMPQ       BX, (placing_next+8)(DI)
	JCC        skip
	SHLXQ      R14, DX, DX
	ANDQ       placing_key(DI), DX
	ORQ        placing_whole(DI), AX
	ORQ        DX, AX
	MOVQ       (R12)(BX*8), DX
	MOVQ       AX, (R11)(DX*8)
	PREFETCHT0 64(R11)(DX*8)
	INCQ       DX
	MOVQ       DX, (R12)(BX*8)

skip:
	BLSRQ CX, CX
	JNE   pick
	JMP   mask

done:
	RET

// PHASE judges the 16 positions that lie k bases into their bytes, and spreads
// their bits to every fourth of DX. Y0 holds each byte with the next below it.
#define PHASE(k, every) \
	VPSLLW    $(2*k), Y0, Y1 \
	VPSUBW    Y2, Y1, Y1     \
	VPMINUW   Y3, Y1, Y4     \
	VPCMPEQW  Y4, Y1, Y1     \
	VPMOVMSKB Y1, AX         \
	PEXTL     R12, AX, AX    \
	PDEPQ     every, AX, AX  \
	ORQ       AX, DX

// func sieveBasesAVX2(s *baseSieve, masks []uint64, p int)
TEXT ·sieveBasesAVX2(SB), NOSPLIT, $0-40
	MOVQ         s+0(FP), AX
	MOVQ         masks_base+8(FP), DI
	MOVQ         masks_len+16(FP), CX
	MOVQ         p+32(FP), SI
	SHRQ         $2, SI
	ADDQ         baseSieve_text(AX), SI
	VPBROADCASTW baseSieve_least(AX), Y2
	VPBROADCASTW baseSieve_span(AX), Y3
	MOVQ         $0x1111111111111111, R8
	LEAQ         (R8)(R8*1), R9
	LEAQ         (R9)(R9*1), R10
	LEAQ         (R10)(R10*1), R11
	MOVL         $0x55555555, R12

next:
	VPMOVZXBW (SI), Y0
	VPMOVZXBW 1(SI), Y1
	VPSLLW    $8, Y0, Y0
	VPOR      Y1, Y0, Y0
	XORL      DX, DX
	PHASE(0, R8)
	PHASE(1, R9)
	PHASE(2, R10)
	PHASE(3, R11)
	MOVQ      DX, (DI)
	ADDQ      $16, SI
	ADDQ      $8, DI
	DECQ      CX
	JGT       next
	VZEROUPPER
	RET
