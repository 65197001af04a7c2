from tests.book.expected import belousenko, kovalev_serdyuk, vasiliu

QUOTES = {
    "bridge(*[0.5] * 5)": vasiliu.formula(*[0.5] * 5),
    'ledger["R(2000 h), by the method"].printed': belousenko.PRINTED["method"],
    'ledger["R(2000 h), exact"].printed': belousenko.PRINTED["exact"],
    'ledger["λ62"].printed': kovalev_serdyuk.PRINTED["62"][0],
    'ledger["λ62"].computed': kovalev_serdyuk.STEPS["62"][0],
    'ledger["λ43"].printed': kovalev_serdyuk.PRINTED_43,
    'kovalev_serdyuk.RATES["43"].failure': kovalev_serdyuk.RATES["43"][0],
}
