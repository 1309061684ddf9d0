"""Makes the guest's programs trust the emulator's authority, and those that the user listed."""

from __future__ import annotations

import os
import re
from contextlib import suppress

from wire import slurp

OWN_BUNDLE = "/run/createos/ca.pem"
SYSTEM_BUNDLES = ("/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt")
# The system's bundle is made anew from these folders, by update-ca-certificates and update-ca-trust.
DEBIAN_SOURCES, RED_HAT_SOURCES = "/usr/local/share/ca-certificates", "/etc/pki/ca-trust/source/anchors"
NODE_VARIABLE = "NODE_EXTRA_CA_CERTS"
# For programs that bring their own authorities, as uv and Python's requests do.
BUNDLE_VARIABLES = ("SSL_CERT_FILE", "REQUESTS_CA_BUNDLE")
OTHER_VARIABLES = ("CURL_CA_BUNDLE", "GIT_SSL_CAINFO", "PIP_CERT", "NPM_CONFIG_CAFILE", "npm_config_cafile")


def install(pem: bytes) -> None:
    """Adds them to the system's bundle, and to each that the image's ENV names."""
    certificates = re.findall(rb"-----BEGIN.*?-----END CERTIFICATE-----\n", pem, re.DOTALL)
    named = [os.environ.get(name, "") for name in (NODE_VARIABLE, *BUNDLE_VARIABLES, *OTHER_VARIABLES)]
    for bundle in filter(os.path.isfile, (*SYSTEM_BUNDLES, *named)):
        extend(bundle, certificates)
    folder = RED_HAT_SOURCES if os.path.isdir(RED_HAT_SOURCES) else DEBIAN_SOURCES
    for number, certificate in enumerate(certificates):
        keep(f"{folder}/createos-{number}.crt", certificate)


def variables(with_bundles: bool) -> dict[bytes, bytes]:
    """Returns what a job's environment needs for that trust. The image's own values stay."""
    bundle = next(filter(os.path.isfile, SYSTEM_BUNDLES), OWN_BUNDLE)
    usual = {NODE_VARIABLE: OWN_BUNDLE, **dict.fromkeys(BUNDLE_VARIABLES if with_bundles else (), bundle)}
    return {name.encode(): os.fsencode(os.environ.get(name) or path) for name, path in usual.items()}


def extend(bundle: str, certificates: list[bytes]) -> None:
    present = slurp(bundle)
    if missing := b"".join(each for each in certificates if each not in present):
        with suppress(OSError), open(bundle, "ab") as file:
            file.write(missing if present.endswith(b"\n") else b"\n" + missing)


def keep(path: str, content: bytes) -> None:
    """A fork has its source's files, so anything may be at the path."""
    if os.path.isfile(path) and slurp(path) == content:
        return
    with suppress(OSError):
        os.makedirs(os.path.dirname(path), exist_ok=True)
        if os.path.lexists(path):
            os.unlink(path)
        with open(path, "xb") as file:
            file.write(content)
