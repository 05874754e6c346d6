/** The parts of {@code PackingDiagnosis}: net forces, and the search for a wrong box. */
@NullMarked
package org.shearsweep.engine.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
