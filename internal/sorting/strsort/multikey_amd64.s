#include "go_asm.h"
#include "textflag.h"

DATA bigEndian<>+0(SB)/8, $0x0001020304050607
DATA bigEndian<>+8(SB)/8, $0x08090A0B0C0D0E0F
GLOBL bigEndian<>(SB), RODATA|NOPTR, $16

// AIM points BX at the byte of a bit offset, and sets X2 and X3 to the shifts
// that align its bits.
#define AIM(offset) \
	MOVL   offset, AX \
	ANDL   $7, AX     \
	VMOVD  AX, X2     \
	VPSUBD X2, X9, X3 \
	MOVQ   offset, BX \
	SHRQ   $3, BX     \
	ADDQ   R8, BX

// HALF loads 256 bits, from so many bytes past the aim, as four words.
#define HALF(bytes, to) \
	VMOVDQU bytes(BX), to     \
	VMOVDQU (bytes+8)(BX), Y1 \
	VPSHUFB Y8, to, to        \
	VPSHUFB Y8, Y1, Y1        \
	VPSLLQ  X2, to, to        \
	VPSRLQ  X3, Y1, Y1        \
	VPOR    Y1, to, to

// COMPARE leaves in Y0 how a half differs from the pivot's, and sets a bit of
// AX for each word that does. It sets the zero flag if none does.
#define COMPARE(bytes, pivot) \
	HALF(bytes, Y0)          \
	VPCMPEQQ  pivot, Y0, Y1  \
	VPXOR     pivot, Y0, Y0  \
	VMOVMSKPD Y1, AX         \
	XORL      $15, AX

// func pivotKeysAVX2(entries []uint64, k *pivoting) int
TEXT ·pivotKeysAVX2(SB), NOSPLIT, $32-40
	MOVQ           entries_base+0(FP), SI
	MOVQ           entries_len+8(FP), CX
	LEAQ           (SI)(CX*8), CX
	MOVQ           k+24(FP), DI
	MOVQ           pivoting_text(DI), R8
	MOVQ           pivoting_posBits(DI), R9
	MOVQ           pivoting_shift(DI), R10
	MOVQ           pivoting_pivot(DI), R14
	VBROADCASTI128 bigEndian<>(SB), Y8
	MOVL           $64, AX
	VMOVD          AX, X9
	AIM(R14)
	HALF(0, Y6)

entry:
	// The caller has asked for the letters of the first few entries.
	LEAQ       (8*const_fetchAhead)(SI), AX
	CMPQ       AX, CX
	JGE        fetched
	BZHIQ      R9, (AX), AX
	SHLXQ      R10, AX, AX
	ADDQ       pivoting_depth(DI), AX
	SHRQ       $3, AX
	PREFETCHT0 (R8)(AX*1)
	PREFETCHT0 63(R8)(AX*1)

fetched:
	BZHIQ R9, (SI), R11 // the position

	// No barrier may be near.
	MOVQ  R11, AX
	SHRQ  $(8+3), AX
	ADDQ  pivoting_near(DI), AX
	MOVQ  R11, BX
	SHRQ  $8, BX
	ANDL  $7, BX
	SHRXQ BX, (AX), AX
	TESTQ AX, pivoting_blocks(DI)
	JNE   done

	SHLXQ R10, R11, R12
	ADDQ  pivoting_depth(DI), R12
	CMPQ  R12, R14
	JEQ   equal
	XORL  R13, R13                // bits shared
	AIM(R12)
	COMPARE(0, Y6)
	JNE   differs

	// The second half is seldom needed, and may cost a cache miss.
	MOVL $256, R13
	AIM(R14)
	HALF(32, Y7)
	AIM(R12)
	COMPARE(32, Y7)
	JNE  differs

equal:
	MOVQ $(const_window<<(64-const_sideBits)), AX
	JMP  store

differs:
	VMOVDQU Y0, (SP)
	TZCNTL  AX, AX
	LZCNTQ  (SP)(AX*8), DX
	SHLL    $6, AX
	ADDL    DX, R13
	ADDL    AX, R13
	ADDQ    R13, R12
	MOVQ    R12, AX
	SHRQ    $3, AX
	ANDL    $7, R12
	MOVBEQ  (R8)(AX*1), AX
	SHLXQ   R12, AX, AX              // the bits from the first that differs
	MOVQ    AX, DX
	SARQ    $63, DX
	XORQ    R13, DX
	SHLQ    $(64-const_sideBits), DX
	SHRQ    $const_sideBits, AX
	ORQ     DX, AX
	ANDQ    pivoting_key(DI), AX

store:
	BTSQ R9, R11
	ORQ  R11, AX
	MOVQ AX, (SI)
	ADDQ $8, SI
	CMPQ SI, CX
	JLT  entry

done:
	SUBQ entries_base+0(FP), SI
	SHRQ $3, SI
	MOVQ SI, ret+32(FP)
	VZEROUPPER
	RET
