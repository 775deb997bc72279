package demo;

class LeftTest extends Meeting {}
