#include "textflag.h"

// func chainBMI(links []link, nodes []node, heads []uint32, mask uint64, drop uint) (n int)
TEXT ·chainBMI(SB), NOSPLIT, $0-96
	MOVQ links_base+0(FP), DI
	MOVQ nodes_base+24(FP), SI
	MOVQ nodes_len+32(FP), R8
	MOVQ heads_base+48(FP), R9
	MOVQ mask+72(FP), R10
	MOVQ drop+80(FP), R11
	MOVQ $0x9E3779B97F4A7C15, R12 // kmer.Golden
	XORL BX, BX                   // n
	MOVL $1, CX                   // i
	JMP  more

next:
	ADDQ  $16, SI
	MOVQ  (SI), AX
	MOVL  12(SI), DX
	ANDQ  R10, AX
	XORQ  DX, AX
	IMULQ R12, AX
	SHRXQ R11, AX, AX
	MOVL  (R9)(AX*4), DX // last
	MOVL  CX, (R9)(AX*4)
	MOVL  DX, 8(SI)
	SHLQ  $32, DX
	LEAQ  (DX)(CX*1), AX
	MOVQ  AX, (DI)(BX*8)
	NEGQ  DX             // carries unless last is 0
	ADCQ  $0, BX
	INCQ  CX

more:
	CMPQ CX, R8
	JLT  next
	MOVQ BX, n+88(FP)
	RET

// func stepBMI(links []link, nodes []node, passed []uint16, topBits uint64, most int, bit uint16) (n int)
TEXT ·stepBMI(SB), NOSPLIT, $0-104
	MOVQ links_base+0(FP), SI
	MOVQ links_len+8(FP), R8
	MOVQ nodes_base+24(FP), R9
	MOVQ topBits+72(FP), R10
	MOVQ most+80(FP), R12
	MOVQ R10, R11
	NOTQ R11
	LEAQ (SI)(R8*8), R8
	MOVQ SI, DI
	XORL BX, BX // n
	JMP  more

next:
	MOVL    (SI), CX  // entry
	MOVL    4(SI), DX // other
	ADDQ    $8, SI
	LEAQ    (CX)(CX*1), AX
	ADDQ    DX, DX
	MOVQ    (R9)(AX*8), R13
	XORQ    (R9)(DX*8), R13
	MOVQ    R13, AX
	ANDQ    R11, AX
	ADDQ    R11, AX
	ORQ     R13, AX
	ANDQ    R10, AX
	POPCNTQ AX, AX
	CMPQ    AX, R12
	JLE     close

onward:
	MOVL 8(R9)(DX*8), DX
	SHLQ $32, DX
	ORQ  DX, CX
	MOVQ CX, (DI)(BX*8)
	NEGQ DX
	ADCQ $0, BX

more:
	CMPQ SI, R8
	JCS  next
	MOVQ BX, n+96(FP)
	RET

close:
	MOVQ    passed_base+48(FP), AX
	MOVWLZX bit+88(FP), R14
	ORW     R14, (AX)(CX*2)
	ORW     R14, (AX)(DX*1)
	TESTQ   R13, R13
	JNE     onward
	JMP     more
