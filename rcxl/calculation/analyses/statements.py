"""What more than one chapter says about the model."""

from rcxl.analyses.nonlinear import NonlinearSection


def laws(nonlinear: NonlinearSection) -> str:
    materials = nonlinear.basis.materials
    strain = (materials.core or materials.concrete).ultimate_strain
    text = (
        f"The concrete law is {nonlinear.law}. {nonlinear.crushing.capitalize()} at a strain of {strain:.4g}."
    )
    return (
        f"{text} The block holds only at failure, and this analysis needs a curve."
        if nonlinear.replaces_block
        else text
    )


def response_basis(nonlinear: NonlinearSection) -> str:
    code = nonlinear.section.settings.code
    if nonlinear.lacks_phi:
        return (
            f"These are nominal values, not design strengths: φ and the axial cap of {code} are not applied."
        )
    if code == "Nominal":
        return "These are nominal values, with no factors."
    return (
        f"The laws contain the material factors of {code}, so strength and stiffness are lower than a test "
        "would show. The code's axial cap, if it has one, is not applied."
    )
