// Helpers for the key numbers beside this file. src/test/python/lessons.py describes those files.

int checksPassed = 0;

void holds(String fact, boolean isTrue) {
  if (!isTrue) {
    throw new AssertionError(fact);
  }
  checksPassed++;
}

void near(String what, double actual, double expected, double tolerance) {
  holds(
      what + " is " + actual + ", not " + expected + " within " + tolerance,
      Math.abs(actual - expected) <= tolerance);
}

void reportChecks() {
  System.out.print(checksPassed + " checks passed");
  checksPassed = 0;
}

// The rows of a file in src/test/resources/reference/, each by column name.
List<Map<String, String>> referenceRows(String file) throws IOException {
  var lines = Files.readAllLines(Path.of(referenceFolder, file));
  String[] names = lines.get(0).split(",");
  var rows = new ArrayList<Map<String, String>>();
  for (String line : lines.subList(1, lines.size())) {
    String[] cells = line.split(",", -1);
    rows.add(IntStream.range(0, names.length).boxed().collect(Collectors.toMap(i -> names[i], i -> cells[i])));
  }
  return rows;
}
