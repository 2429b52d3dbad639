package mdt.app.layout;

import java.util.ArrayList;
import java.util.List;
import mdt.app.graph.GraphLayout;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.FixedAlignment;
import org.eclipse.elk.alg.layered.options.GreedySwitchType;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.LayeringStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** ELK's layered algorithm. */
public final class LayeredLayout implements GraphLayout {
  private static final int MOST_ARROWS_TO_POLISH = 150;

  public LayeredLayout() {
    LayoutMetaDataService.getInstance(getClass().getClassLoader());
  }

  @Override
  public Drawing draw(List<Size> boxes, List<Arrow> arrows) {
    ElkNode graph = graph(arrows.size() <= MOST_ARROWS_TO_POLISH);
    List<ElkNode> nodes = new ArrayList<>();
    for (Size box : boxes) {
      ElkNode node = ElkGraphUtil.createNode(graph);
      node.setDimensions(box.width(), box.height());
      nodes.add(node);
    }
    List<ElkEdge> edges = new ArrayList<>();
    for (Arrow arrow : arrows) {
      ElkEdge edge = ElkGraphUtil.createSimpleEdge(nodes.get(arrow.from()), nodes.get(arrow.to()));
      // A label without text would get no room.
      ElkLabel label = ElkGraphUtil.createLabel("label", edge);
      label.setDimensions(arrow.label().width(), arrow.label().height());
      label.setProperty(LayeredOptions.EDGE_LABELS_INLINE, arrow.from() != arrow.to());
      edges.add(edge);
    }
    new LayeredLayoutProvider().layout(graph, new BasicProgressMonitor());
    return new Drawing(
        new Size(graph.getWidth(), graph.getHeight()),
        nodes.stream().map(node -> new Point(node.getX(), node.getY())).toList(),
        edges.stream().map(LayeredLayout::path).toList());
  }

  private static ElkNode graph(boolean polished) {
    ElkNode graph = ElkGraphUtil.createGraph();
    graph.setProperty(LayeredOptions.DIRECTION, Direction.DOWN);
    graph.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.POLYLINE);
    // The first box then stays on top, even if a cycle returns to it.
    graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);

    graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 16.0);
    graph.setProperty(LayeredOptions.SPACING_NODE_SELF_LOOP, 20.0);
    graph.setProperty(LayeredOptions.NODE_PLACEMENT_BK_FIXED_ALIGNMENT, FixedAlignment.BALANCED);
    if (!polished) {
      graph.setProperty(LayeredOptions.THOROUGHNESS, 1);
      graph.setProperty(LayeredOptions.LAYERING_STRATEGY, LayeringStrategy.LONGEST_PATH_SOURCE);
      graph.setProperty(
          LayeredOptions.CROSSING_MINIMIZATION_GREEDY_SWITCH_TYPE, GreedySwitchType.OFF);
    }
    return graph;
  }

  private static ArrowPath path(ElkEdge edge) {
    ElkEdgeSection section = edge.getSections().get(0);
    List<Point> corners =
        new ArrayList<>(List.of(new Point(section.getStartX(), section.getStartY())));
    section.getBendPoints().forEach(bend -> corners.add(new Point(bend.getX(), bend.getY())));
    corners.add(new Point(section.getEndX(), section.getEndY()));
    ElkLabel label = edge.getLabels().get(0);
    return new ArrowPath(corners, new Point(label.getX(), label.getY()));
  }
}
