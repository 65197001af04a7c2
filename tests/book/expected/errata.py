QUOTES = {
    "bridge(*[0.5] * 5)": 0.5014735288996729,
    'ledger["R(2000 h), by the method"].printed': "0.709974",
    'ledger["R(2000 h), exact"].printed': "0.707655",
    'ledger["λ62"].printed': "2.07×10⁻⁶",
    'ledger["λ62"].computed': 2.34e-4 * 3.42e-4 * (1 / 0.0667 + 1 / 0.0934),
    'ledger["λ43"].printed': "3.42×10⁻⁶",
    'kovalev_serdyuk.RATES["43"].failure': 3.42e-5,
}
TABLES = []
