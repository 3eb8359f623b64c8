package dev.graunt;

import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;

/**
 * The base of the generated records. Avro builds and reads only classes that it has been told to trust; saying so here
 * means that it has been told before any record is touched.
 */
public abstract class GrauntRecord extends SpecificRecordBase {
    private static final long serialVersionUID = 1;

    static {
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                type -> type.getPackageName().equals(GrauntRecord.class.getPackageName())));
    }

    GrauntRecord() {}
}
