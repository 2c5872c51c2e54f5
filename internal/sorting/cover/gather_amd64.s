#include "go_asm.h"
#include "textflag.h"

// LIST appends the offsets of the bits in one byte of a mask to the list at R9.
#define LIST(byte) \
	MOVBLZX byte(SI), AX       \
	POPCNTL AX, BX             \
	ADDL    AX, AX             \
	VPADDW  (R10)(AX*8), X0, X2 \
	VMOVDQU X2, (SP)(R9*2)     \
	VPADDW  X1, X0, X0         \
	ADDQ    BX, R9

// The picked positions are first listed in the frame, since a loop over the bits
// of each mask would miss a branch for every few.
//
// No processor follows a thousand streams by itself, so each store asks for the
// line after its own.
//
// func placeAVX2(to *placing, p int, masks []uint64)
TEXT ·placeAVX2(SB), 0, $8208-40
	MOVQ         masks_base+16(FP), SI
	MOVQ         masks_len+24(FP), CX
	LEAQ         ·bitOffsets(SB), R10
	XORL         R9, R9
	VPXOR        X0, X0, X0
	MOVL         $8, AX
	VMOVD        AX, X1
	VPBROADCASTW X1, X1

mask:
	LIST(0)
	LIST(1)
	LIST(2)
	LIST(3)
	LIST(4)
	LIST(5)
	LIST(6)
	LIST(7)
	ADDQ $8, SI
	DECQ CX
	JGT  mask

	TESTQ R9, R9
	JEQ   done
	MOVQ  to+0(FP), DI
	MOVQ  p+8(FP), R8
	MOVQ  placing_shift(DI), R13
	SHLXQ R13, R8, R10
	SHRQ  $3, R10
	ADDQ  placing_text(DI), R10
	ORQ   placing_whole(DI), R8
	MOVQ  placing_entries(DI), R11
	MOVQ  placing_next(DI), R12
	MOVQ  placing_bucketBits(DI), R14
	MOVQ  R14, R15
	NEGQ  R15
	MOVQ  placing_lo(DI), SI
	PCALIGN $32

pick:
	MOVWLZX    (SP)(CX*2), AX
	SHLXQ      R13, AX, BX
	MOVQ       BX, DX
	SHRQ       $3, DX
	ANDL       $7, BX
	MOVBEQ     (R10)(DX*1), DX
	SHLXQ      BX, DX, DX
	SHRXQ      R15, DX, BX
	SUBQ       SI, BX
	CMPQ       BX, (placing_next+8)(DI)
	JCC        skip
	SHLXQ      R14, DX, DX
	ANDQ       placing_key(DI), DX
	ADDQ       R8, AX
	ORQ        DX, AX
	MOVQ       (R12)(BX*8), DX
	MOVQ       AX, (R11)(DX*8)
	PREFETCHT0 64(R11)(DX*8)
	INCQ       DX
	MOVQ       DX, (R12)(BX*8)

skip:
	INCQ CX
	CMPQ CX, R9
	JLT  pick

done:
	RET
