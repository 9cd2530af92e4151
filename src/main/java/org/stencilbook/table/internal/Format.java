package org.stencilbook.table.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** How a file is written, as its name asks. */
enum Format {
  CSV,
  TSV,
  NPY;

  /** Names under which other programs would expect something else. Any other name gets CSV. */
  private static final Set<String> OTHERS =
      Set.of(
          ("xls xlsx xlsm xlsb ods numbers npz pkl pickle mat rds rda rdata jld2 h5 hdf hdf5 nc cdf"
                  + " fits zarr parquet feather arrow orc sav dta db sqlite bin json jsonl xml yaml"
                  + " yml html htm md tex ipynb doc docx vtk vti vtr vts vtu plt szplt gz bz2 xz zst"
                  + " zip tar 7z png jpg jpeg gif svg pdf eps tif tiff mp4")
              .split(" ", -1));

  static Format of(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String extension = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    if (OTHERS.contains(extension)) {
      throw new IllegalArgumentException(
          "Cannot save %s: data are not written as .%s. End the name in .csv or .tsv, which spreadsheets open, or in .npy for NumPy."
              .formatted(file, extension));
    }
    return extension.equals("npy") ? NPY : extension.equals("tsv") ? TSV : CSV;
  }
}
