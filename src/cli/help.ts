import { version } from '../../package.json';
import { EXPORT_FORMATS } from '../export/registry';
import { formatText, IMPORT_FORMATS } from '../import/registry';

const NEXT_ITEM = '\n            ';

export const HELP = `Greenpad ${version}: engineering calculation sheets with units

Usage:
  greenpad check FILE... [--json] [--strict] [--set NAME=EXPR]...
  greenpad export FILE -o OUT
  greenpad import FILE -o OUT.calc [--json] [--pages RANGE] [--password WORD]
  greenpad serve [--port N]

check     Compute sheets, and report results, checks, printed values and errors.
            --json           One JSON object for each file, each on one line
            --strict         Exit with 1 also when a check is in doubt: it rests on a warning
                             or an unsure reading
            --set NAME=EXPR  Replace the first definition of NAME, as in --set "t=1/8 in"
          Exits with 0 when all is well, 1 when a check fails or a printed value
          differs, is carried or is unsure, and 2 on an error or a file that cannot be used.
export    Write a sheet as one self-contained report.
            -o, --output OUT     Its extension chooses the format
            --steps, --no-steps  With or without substituted values, whatever the sheet says
            --summary-only       Only the title block, the checks and the findings
            --no-audit           Without printed values, verdicts and findings
            --no-source          Without the source, which includes switched-off lines
            --password WORD      Opens the locked PDF that the sheet came from, for its cut-outs
          Formats:
            ${EXPORT_FORMATS.map(formatText).join(NEXT_ITEM)}
import    Make a worksheet from another file, or take back the one that a report carries.
            -o, --output OUT.calc  Attachments are written beside it
            --json                 One JSON object that accounts for every result in the file
            --pages RANGE          Only these pages of a PDF, as in 3-7 or 1,4-6
            --password WORD        Opens a locked PDF. It is not stored
          Formats:
            ${IMPORT_FORMATS.map(formatText).join(NEXT_ITEM)}
serve     Serve the editor on localhost.
            --port N         Default 4870. Sheets are stored for each port apart.

  --allow DIR    For check and export: let a sheet read files in DIR, besides its own folder
  -h, --help     Show this help
  -v, --version  Show the version
`;
