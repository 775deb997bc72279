package demo;

class RightTest extends Meeting {}
