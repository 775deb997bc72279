package dev.salvo.internal.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.SalvoException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ClassProxyTest {
    private final List<String> calls = new ArrayList<>();

    interface Named {
        default String name() {
            return "default";
        }
    }

    abstract static class Base<T> implements Named {
        protected abstract T get(T key);

        void fail() throws IOException {
            throw new IOException("checked");
        }
    }

    private static class Service extends Base<String> implements Function<String, Integer> {
        static int made;
        final String field;

        private Service(String field) {
            this.field = field;
            made++;
        }

        double mix(long a, byte b, double c, char d, boolean e, float... rest) {
            return a + b + c + d + (e ? 1 : 0) + rest[0];
        }

        @Override
        protected String get(String key) {
            return field + key;
        }

        @Override
        public Integer apply(String text) {
            return text.length();
        }
    }

    static class HalfFinal {
        final void fixed() {}
    }

    static sealed class Sealed {}

    static final class Permitted extends Sealed {}

    private <S> S spy(Class<S> type, S original) {
        return ClassProxy.of(type, original, (proxy, method, arguments) -> {
            calls.add(method.getName());
            if (method.getName().equals("fail")) {
                throw new IOException("from the handler");
            }
            method.trySetAccessible();
            return method.invoke(original, arguments);
        });
    }

    @Test
    void everyMethodGoesToTheHandlerAndNoConstructorRuns() {
        Service original = new Service("a");
        int made = Service.made;

        Service proxy = spy(Service.class, original);

        assertThat(proxy.mix(1L << 40, (byte) -1, 0.5, 'a', true, 2f)).isEqualTo((1L << 40) + 99.5);
        assertThat(((Base<String>) proxy).get("b")).isEqualTo("ab");
        assertThat(((Function<String, Integer>) proxy).apply("four")).isEqualTo(4);
        assertThat(proxy.name()).isEqualTo("default");
        assertThat(proxy.toString()).isEqualTo(original.toString());
        assertThatThrownBy(proxy::fail).isInstanceOf(IOException.class).hasMessage("from the handler");
        assertThat(calls).containsExactly("mix", "get", "apply", "name", "toString", "fail");
        assertThat(proxy.field).isEqualTo("a");
        assertThat(Service.made).isEqualTo(made);
    }

    @Test
    void aClassOfTheJdkWorksToo() {
        assertThat(spy(Random.class, new Random(1)).nextInt()).isEqualTo(new Random(1).nextInt());
    }

    @Test
    void whatCannotBeOverriddenIsRefusedByName() {
        assertThatThrownBy(() -> spy(String.class, ""))
                .isInstanceOf(SalvoException.class)
                .hasMessage(
                        "calls on java.lang.String cannot be recorded: it is final. Prefetch through an interface.");
        assertThatThrownBy(() -> spy(Sealed.class, new Permitted())).hasMessageContaining("it is sealed");
        assertThatThrownBy(() -> spy(HalfFinal.class, new HalfFinal())).hasMessageContaining("method fixed is final");
    }
}
