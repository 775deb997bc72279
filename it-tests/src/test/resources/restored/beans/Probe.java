import java.beans.*;
import java.util.*;
import java.util.concurrent.*;

public class Probe {
    public static void main(String[] args) throws Exception {
        CompletableFuture<String> onPool = new CompletableFuture<>();
        ForkJoinPool.commonPool().execute(() -> onPool.complete(look()));
        System.out.println(onPool.join());
        System.out.println(look());
    }

    static String look() {
        try {
            PropertyDescriptor first = Introspector.getBeanInfo(Date.class).getPropertyDescriptors()[0];
            return first.getDisplayName() + " " + first.getValue("dirty") + " " + PropertyEditorManager.findEditor(int.class).getClass()
                    + Arrays.toString(PropertyEditorManager.getEditorSearchPath())
                    + Arrays.toString(Introspector.getBeanInfoSearchPath()) + Beans.isDesignTime();
        } catch (IntrospectionException e) {
            return e.toString();
        }
    }
}
