/** The constants of the continuum models of water, as OpenMM takes them. Forces, readers and exports share them. */

export const REACTION_FIELD_DIELECTRIC = 78.3;
export const BORN_SOLVENT_DIELECTRIC = 78.5;
/** kJ/mol/nm^2 */
export const BORN_SURFACE_TENSION = 2.25936;
