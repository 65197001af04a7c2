"""The circuits and explorers of each chapter, one module a paper."""

from . import belousenko, czursinow_kowalow, kovalev_serdyuk, sydor, vasiliu

__all__ = ["belousenko", "czursinow_kowalow", "kovalev_serdyuk", "sydor", "vasiliu"]
