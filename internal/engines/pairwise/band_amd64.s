#include "go_asm.h"
#include "textflag.h"

// A row is two registers. Y0-Y1 and Y2-Y3 take turns as the last row and the one
// before; Y4-Y5 hold deletions, Y6-Y7 insertions, Y8 the peak, Y9-Y12 the scores.

#define LOAD(field, low, high) \
	VMOVDQU  (field+const_maxShift)(AX)(CX*1), low; \
	VMOVDQU  (field+const_maxShift+32)(AX)(CX*1), high; \
	VPSUBUSB Y13, low, low; \
	VPSUBUSB Y13, high, high

#define STORE(field, low, high) \
	VMOVDQU low, (field+const_maxShift)(AX); \
	VMOVDQU high, (field+const_maxShift+32)(AX)

// CELLS turns 32 scores from two rows back into those of this row.
#define CELLS(refAt, queryAt, rowAt, score, del, ins) \
	VMOVDQU  refAt(SI), Y13; \
	VPCMPEQB queryAt(DX), Y13, Y13; \
	VPAND    Y9, Y13, Y13; \
	VPADDUSB Y13, score, score; \
	VPSUBUSB Y10, score, score; \
	VPSUBUSB Y11, score, Y13; \
	VPMAXUB  del, score, score; \
	VPMAXUB  ins, score, score; \
	VMOVDQU  score, rowAt(DI); \
	VPMAXUB  score, Y8, Y8; \
	VPMAXUB  Y13, del, del; \
	VPMAXUB  Y13, ins, ins; \
	VPSUBUSB Y12, del, del; \
	VPSUBUSB Y12, ins, ins

// HIGHEST leaves the highest byte of a register in its lowest. Y15 is all ones.
#define HIGHEST(y, x) \
	VEXTRACTI128 $1, y, X13; \
	VPMAXUB      X13, x, x; \
	VPXOR        X15, x, x; \
	VPSRLW       $8, x, X13; \
	VPMINUB      X13, x, x; \
	VPHMINPOSUW  x, x; \
	VPXOR        X15, x, x

// func sweepAVX2(b *band, rows *[blockRows][lanes]byte, ref, query *letters)
TEXT ·sweepAVX2(SB), NOSPLIT, $0-32
	MOVQ b+0(FP), AX
	MOVQ rows+8(FP), DI
	MOVQ ref+16(FP), SI
	MOVQ query+24(FP), DX
	ADDQ $(const_blockSteps-1), DX

	MOVQ         band_shift(AX), CX
	VPBROADCASTB band_lower(AX), Y13
	LOAD(band_previous, Y0, Y1)
	LOAD(band_last, Y2, Y3)
	LOAD(band_deletion, Y4, Y5)
	LOAD(band_insertion, Y6, Y7)
	VPXOR        Y8, Y8, Y8
	VPBROADCASTB band_bonus(AX), Y9
	VPBROADCASTB band_mismatch(AX), Y10
	VPBROADCASTB band_gapOpen(AX), Y11
	VPBROADCASTB band_gapExtend(AX), Y12
	MOVQ         $const_blockSteps, CX

step:
	// Deletions move up a lane.
	VPERM2I128 $0x08, Y4, Y4, Y14
	VPERM2I128 $0x21, Y5, Y4, Y15
	VPALIGNR   $15, Y14, Y4, Y4
	VPALIGNR   $15, Y15, Y5, Y5
	CELLS(0, 0, 0, Y0, Y4, Y6)
	CELLS(32, 32, 32, Y1, Y5, Y7)

	// Insertions move down a lane.
	VPERM2I128 $0x21, Y7, Y6, Y14
	VPERM2I128 $0x81, Y7, Y7, Y15
	VPALIGNR   $1, Y6, Y14, Y6
	VPALIGNR   $1, Y7, Y15, Y7
	CELLS(1, 0, 64, Y2, Y4, Y6)
	CELLS(33, 32, 96, Y3, Y5, Y7)

	INCQ SI
	DECQ DX
	ADDQ $128, DI
	DECQ CX
	JNZ  step

	STORE(band_previous, Y0, Y1)
	STORE(band_last, Y2, Y3)
	STORE(band_deletion, Y4, Y5)
	STORE(band_insertion, Y6, Y7)

	VPCMPEQB Y15, Y15, Y15
	HIGHEST(Y8, X8)
	VPEXTRB  $0, X8, band_peak(AX)

	VPMAXUB      Y2, Y0, Y0
	VPMAXUB      Y3, Y1, Y1
	VPMAXUB      Y0, Y1, Y8
	HIGHEST(Y8, X8)
	VPEXTRB      $0, X8, band_lastPeak(AX)
	VPBROADCASTB X8, Y8
	VPCMPEQB     Y8, Y0, Y0
	VPCMPEQB     Y8, Y1, Y1
	VPMOVMSKB    Y0, BX
	VPMOVMSKB    Y1, CX
	SHLQ         $32, CX
	ORQ          CX, BX
	MOVQ         BX, band_leaders(AX)
	VZEROUPPER
	RET
