import java.beans.*;
import java.util.Date;

public class Dirty {
    public static class Editor extends PropertyEditorSupport {}

    public static void main(String[] args) throws Exception {
        Runnable dirty = () -> {
            try {
                for (PropertyDescriptor property : Introspector.getBeanInfo(Date.class).getPropertyDescriptors()) {
                    property.setDisplayName("dirty");
                    property.setValue("dirty", true);
                }
            } catch (IntrospectionException e) {
                throw new IllegalStateException(e);
            }
            PropertyEditorManager.registerEditor(int.class, Editor.class);
            PropertyEditorManager.setEditorSearchPath(new String[] {"dirty"});
            Introspector.setBeanInfoSearchPath(new String[] {"dirty"});
            Beans.setDesignTime(true);
        };
        dirty.run();
        // This thread outlives the script, and its group with it.
        java.util.concurrent.CountDownLatch done = new java.util.concurrent.CountDownLatch(1);
        java.util.concurrent.ForkJoinPool.commonPool().execute(() -> { dirty.run(); done.countDown(); });
        done.await();
    }
}
