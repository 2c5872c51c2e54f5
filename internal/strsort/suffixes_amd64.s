#include "go_asm.h"
#include "textflag.h"

// func distinctAVX2(entries []uint64, lcp int, k *keying) (done, nextLCP int)
TEXT ·distinctAVX2(SB), NOSPLIT, $0-56
	MOVQ entries_base+0(FP), SI
	MOVQ entries_len+8(FP), CX
	MOVQ lcp+24(FP), DX
	MOVQ k+32(FP), AX
	MOVQ keying_posBits(AX), R8
	MOVQ keying_shift(AX), R9
	MOVQ keying_depth(AX), R10
	MOVQ keying_sorted(AX), R11
	MOVL $1, R12
	SHLXQ R8, R12, R12          // the bit "whole"
	XORL DI, DI
	MOVQ (SI), AX
	DECQ CX
	JEQ  done
	PCALIGN $32

next:
	MOVQ   8(SI)(DI*8), BX
	BZHIQ  R8, AX, R13
	TESTQ  R12, AX
	JEQ    done
	XORQ   BX, AX
	TESTQ  R11, AX
	JEQ    done
	SHLXQ  R8, DX, DX
	ORQ    DX, R13
	MOVQ   R13, (SI)(DI*8)
	LZCNTQ AX, AX
	ADDQ   R10, AX
	SHRXQ  R9, AX, DX
	MOVQ   BX, AX
	INCQ   DI
	CMPQ   DI, CX
	JLT    next

done:
	MOVQ DI, done+40(FP)
	MOVQ DX, nextLCP+48(FP)
	RET

// LOAD reads the 57 or more bits at the offset in at. It overwrites at.
#define LOAD(at, to) \
	MOVQ    at, to          \
	SHRQ    $3, to          \
	ANDL    $7, at          \
	MOVBEQ  (R8)(to*1), to  \
	SHLXQ   at, to, to

// func pivotKeysAVX2(entries []uint64, k *pivoting) bool
TEXT ·pivotKeysAVX2(SB), NOSPLIT, $0-33
	MOVQ entries_base+0(FP), SI
	MOVQ entries_len+8(FP), CX
	LEAQ (SI)(CX*8), CX
	MOVQ k+24(FP), DI
	MOVQ pivoting_text(DI), R8
	MOVQ pivoting_posBits(DI), R9
	MOVQ pivoting_shift(DI), R10

entry:
	BZHIQ R9, (SI), R11 // the position

	// No barrier may be near.
	MOVQ  R11, AX
	SHRQ  $11, AX
	ADDQ  pivoting_near(DI), AX
	MOVQ  (AX), AX
	MOVQ  R11, BX
	SHRQ  $8, BX
	ANDL  $7, BX
	SHRXQ BX, AX, AX
	TESTQ AX, pivoting_blocks(DI)
	JNE   barrier

	SHLXQ R10, R11, R12
	ADDQ  pivoting_depth(DI), R12
	XORL  R13, R13                // bits shared so far
	MOVQ  pivoting_pivot(DI), R14

word:
	LEAQ (R12)(R13*1), BX
	LOAD(BX, AX)
	LEAQ (R14)(R13*1), BX
	LOAD(BX, DX)
	XORQ   DX, AX
	LZCNTQ AX, AX
	CMPL   AX, $56
	JLT    differs
	ADDL   $56, R13
	CMPL   R13, $const_window
	JLT    word

equal:
	MOVQ $(const_window<<(64-const_sideBits)), AX
	JMP  store

differs:
	ADDL AX, R13
	CMPL R13, $const_window
	JGE  equal
	LEAQ (R12)(R13*1), BX
	LOAD(BX, AX)
	MOVQ AX, DX
	SARQ $63, DX
	XORQ R13, DX
	SHRQ $const_sideBits, DX, AX
	ANDQ pivoting_key(DI), AX

store:
	BTSQ R9, R11
	ORQ  R11, AX
	MOVQ AX, (SI)
	ADDQ $8, SI
	CMPQ SI, CX
	JLT  entry
	MOVB $1, ret+32(FP)
	RET

barrier:
	MOVB $0, ret+32(FP)
	RET
