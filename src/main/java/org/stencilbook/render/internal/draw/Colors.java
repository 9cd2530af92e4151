package org.stencilbook.render.internal.draw;

import java.awt.Color;

/** Colours that stay apart for colour-blind readers. */
public enum Colors {
  /** Viridis, by Stéfan van der Walt and Nathaniel Smith, at eleven even steps. */
  SEQUENTIAL(
      0x440154, 0x482475, 0x414487, 0x355f8d, 0x2a788e, 0x21918c, 0x22a884, 0x44bf70, 0x7ad151,
      0xbddf26, 0xfde725),

  /** Blue below the middle and red above it: Cynthia Brewer's RdBu, reversed. */
  DIVERGING(
      0x053061, 0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d,
      0xb2182b, 0x67001f),

  /** The same, but jumping to red above the middle, so that the least excess shows. */
  THRESHOLD;

  /** Masataka Okabe and Kei Ito's set, without the yellow that is lost on white. */
  private static final int[] DISTINCT = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9
  };

  @SuppressWarnings("ImmutableEnumChecker") // Never written to, never handed out.
  private final int[] anchors;

  Colors(int... anchors) {
    this.anchors = anchors;
  }

  /** The colours for curves that have no order. */
  public static Color[] distinct() {
    Color[] colors = new Color[DISTINCT.length];
    for (int i = 0; i < colors.length; i++) {
      colors[i] = new Color(DISTINCT[i]);
    }
    return colors;
  }

  /** The colour of one curve among many in a sequence. It stops short of what is pale in print. */
  public static Color ordered(int index, int count) {
    return new Color(SEQUENTIAL.at(0.74 * index / Math.max(1, count - 1)));
  }

  /** The opaque ARGB colour at a fraction from 0 to 1. */
  int at(double fraction) {
    if (this == THRESHOLD) {
      return DIVERGING.at(fraction > 0.501 ? 0.4 + 0.6 * fraction : 0.9 * fraction);
    }
    double place = Math.max(0, Math.min(1, fraction)) * (anchors.length - 1);
    int below = Math.min((int) place, anchors.length - 2);
    int argb = 0xff000000;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (anchors[below] >> shift) & 0xff;
      int to = (anchors[below + 1] >> shift) & 0xff;
      argb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return argb;
  }
}
