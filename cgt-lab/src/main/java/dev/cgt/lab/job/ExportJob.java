package dev.cgt.lab.job;

import com.google.common.collect.ImmutableList;
import dev.cgt.api.Progress;
import dev.cgt.files.InputException;
import dev.cgt.files.Setting;
import dev.cgt.files.options.Options;
import dev.cgt.lab.Screen;
import dev.cgt.lab.options.ExportOptions;
import dev.cgt.lab.options.Format;
import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.write.Export;
import dev.cgt.lab.write.Listing;

/** The samples to write out, and the form to write them in. */
public record ExportJob(Listing listing, ExportOptions options) {
  public static final ImmutableList<Setting<?>> SETTINGS =
      Options.settings(Inputs.DESIGN, Inputs.ITEMS, ExportOptions.SETTINGS);

  public static ExportJob run(Request request, Progress progress) {
    ExportOptions options = ExportOptions.of(request.options());
    Screen screen = request.screen();
    Listing listing =
        InputException.about(
            Inputs.ITEMS,
            () -> new Listing(screen, request.labels(Inputs.ITEMS, screen.items()), progress));
    request.admit(
        options.format() == Format.BENCH ? listing.mostEntries() : 0,
        Request.Quantity.TRANSFERS,
        ExportOptions.FORMAT);
    return new ExportJob(listing, options);
  }

  public Export export() {
    return InputException.about(Inputs.DESIGN, () -> Export.of(listing, options));
  }
}
