/** Benchmarks. They are run by the scripts beside this module's POM, from the project's root. */
@NullMarked
package org.shearsweep.bench;

import org.jspecify.annotations.NullMarked;
