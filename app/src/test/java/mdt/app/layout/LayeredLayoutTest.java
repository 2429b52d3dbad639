package mdt.app.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import mdt.app.graph.GraphLayout;
import org.junit.jupiter.api.Test;

class LayeredLayoutTest {
  @Test
  void theFirstBoxStaysOnTopOfACycle() {
    GraphLayout.Size box = new GraphLayout.Size(40, 20);
    GraphLayout.Drawing drawing =
        new LayeredLayout()
            .draw(
                List.of(box, box, box),
                List.of(
                    new GraphLayout.Arrow(0, 1, box),
                    new GraphLayout.Arrow(1, 2, box),
                    new GraphLayout.Arrow(2, 0, box)));
    List<Double> tops = drawing.boxes().stream().map(GraphLayout.Point::y).toList();
    assertTrue(
        tops.get(0) + box.height() <= tops.get(1) && tops.get(1) + box.height() <= tops.get(2),
        tops::toString);
    assertEquals(3, drawing.arrows().size());
  }
}
