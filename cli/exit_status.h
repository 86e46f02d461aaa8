/* What the command's exit status means. */
#pragma once

enum exit_status { EXIT_DONE, EXIT_FINDINGS, EXIT_TROUBLE };
