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
