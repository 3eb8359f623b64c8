/**
 * The family of mortality models as data. A {@link dev.graunt.engine.model.Structure} is a sum of terms with its
 * constraints, and a {@link dev.graunt.engine.model.ModelSpec} adds a name, a likelihood and the processes that project
 * its indexes. {@link dev.graunt.engine.fit.Model#of} makes it a model to fit.
 */
@NullMarked
package dev.graunt.engine.model;

import org.jspecify.annotations.NullMarked;
