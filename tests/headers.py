"""The C headers' declarations, in the names of ctypes."""
import re

from pictures import ROOT

SIMPLE = {"void": "None", "double": "c_double", "bool": "c_bool", "size_t": "c_size_t",
          "int": "c_int32", "int32_t": "c_int32", "unsigned": "c_uint32", "uint32_t": "c_uint32",
          "struct rastrum_transform": "Transform", "struct rastrum_font_metrics": "FontMetrics"}


def ctype(text):
    if re.fullmatch(r"const char \*", text):
        return "c_char_p"
    return "c_void_p" if "*" in text else "c_int32" if text.startswith("enum") else SIMPLE.get(text)


def parameter_type(text):
    return "c_void_p" if "[" in text else ctype(re.sub(r"\w+$", "", text).strip())


def declarations():
    """By name, less its prefix: the result's type, and then each parameter's."""
    text = " ".join(" ".join(path.read_text() for path in ROOT.glob("include/*/*.h")).split())
    return {name: [ctype(result.strip()), *(parameter_type(one.strip())
                                            for one in parameters.split(",") if one != "void")]
            for result, name, parameters
            in re.findall(r"RASTRUM_API ([\w *]+?)rastrum_(\w+)\(([^)]*)\);", text)}
