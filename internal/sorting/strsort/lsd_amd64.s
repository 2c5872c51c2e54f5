#include "textflag.h"

// func countDigitsAVX2(words []uint64, low, digit uint, counts *[lsdDigits]digitCounts)
TEXT ·countDigitsAVX2(SB), NOSPLIT, $0-48
	MOVQ words_base+0(FP), SI
	MOVQ words_len+8(FP), CX
	MOVQ digit+32(FP), DX
	MOVQ counts+40(FP), DI
	MOVQ DX, R8
	SHLQ $8, R8
	ADDQ low+24(FP), R8     // start and length of each digit, as BEXTR takes them
	LEAQ (R8)(DX*1), R9
	LEAQ (R9)(DX*1), R10
	LEAQ (SI)(CX*8), SI
	NEGQ CX
	JEQ  done
	PCALIGN $32

next:
	MOVQ   (SI)(CX*8), AX
	BEXTRQ R8, AX, BX
	BEXTRQ R9, AX, DX
	BEXTRQ R10, AX, AX
	INCL   (DI)(BX*4)
	INCL   8192(DI)(DX*4)
	INCL   16384(DI)(AX*4)
	INCQ   CX
	JNE    next

done:
	RET

// func sumCountsAVX2(counts []uint32)
TEXT ·sumCountsAVX2(SB), NOSPLIT, $0-24
	MOVQ     counts_base+0(FP), SI
	MOVQ     counts_len+8(FP), CX
	VPXOR    Y0, Y0, Y0             // the sum so far, in every lane
	VPCMPEQD Y5, Y5, Y5             // picks the last lane

next:
	VMOVDQU    (SI), Y1
	VPSLLDQ    $4, Y1, Y2
	VPADDD     Y1, Y2, Y2
	VPSLLDQ    $8, Y2, Y3
	VPADDD     Y2, Y3, Y2
	VPSHUFD    $0xFF, Y2, Y3
	VPERM2I128 $0x08, Y3, Y3, Y3
	VPADDD     Y2, Y3, Y2
	VPSUBD     Y1, Y2, Y1
	VPADDD     Y0, Y1, Y1
	VMOVDQU    Y1, (SI)
	VPERMD     Y2, Y5, Y2
	VPADDD     Y2, Y0, Y0
	ADDQ       $32, SI
	SUBQ       $8, CX
	JGT        next
	VZEROUPPER
	RET

// Words go in pairs, both cursors being read before either is written. A cursor
// that is read just after its own store otherwise halves the speed on skewed keys.
//
// func distributeAVX2(dst, src []uint64, low, digit uint, next *digitCounts)
TEXT ·distributeAVX2(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ src_base+24(FP), SI
	MOVQ src_len+32(FP), CX
	MOVQ digit+56(FP), R8
	SHLQ $8, R8
	ADDQ low+48(FP), R8
	MOVQ next+64(FP), R9
	LEAQ -8(SI)(CX*8), CX   // the last word
	JMP  test
	PCALIGN $32

pair:
	MOVQ   (SI), AX
	MOVQ   8(SI), R10
	BEXTRQ R8, AX, BX
	BEXTRQ R8, R10, R11
	MOVL   (R9)(BX*4), DX
	MOVL   (R9)(R11*4), R12
	MOVQ   AX, (DI)(DX*8)
	INCL   DX
	CMPL   BX, R11
	CMOVLEQ DX, R12
	MOVL   DX, (R9)(BX*4)
	MOVQ   R10, (DI)(R12*8)
	INCL   R12
	MOVL   R12, (R9)(R11*4)
	ADDQ   $16, SI

test:
	CMPQ   SI, CX
	JLT    pair
	JNE    done
	MOVQ   (SI), AX
	BEXTRQ R8, AX, BX
	MOVL   (R9)(BX*4), DX
	MOVQ   AX, (DI)(DX*8)
	INCL   (R9)(BX*4)

done:
	RET
