package kit;

class ContractTest {
    @org.junit.jupiter.api.Test
    void scanned() {}
}
