from tests.book.expected import czursinow_kowalow, kovalev_serdyuk, ledger, primer

QUOTES = {
    "error_1985": kovalev_serdyuk.METHOD[0] / kovalev_serdyuk.EXACT[0] - 1,
    "-error_1993": 1
    - czursinow_kowalow.method(czursinow_kowalow.HARD)[0] / czursinow_kowalow.HARD_EXACT,
    **{f'verdicts["{verdict}"]': count for verdict, count in ledger.COUNTS.items()},
}
FIGURES = primer.BREAK_IT
