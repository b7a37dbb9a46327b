/**
 * The pages of a run and of a study, {@code report.html}.
 *
 * <p>Start at {@code Report}. It watches a run and gathers records for the page: the timeline
 * ({@code Activity}), each part's time ({@code Usage}), the {@code Bottleneck}, the traced signals
 * ({@code Waveform}) and the result's first rows ({@code Preview}). The package {@code page} puts
 * them into a template, whose scripts draw them. {@code StudyReport} is the page of a study.
 */
@NullMarked
package dbmsim.configs.report;

import org.jspecify.annotations.NullMarked;
