// The batch files of a release. Every path is quoted and none is in parentheses, for "Program Files (x86)".

const batchFile = (lines: string[]): Buffer => Buffer.from(["@echo off", ...lines, ""].join("\r\n"));

/** Its last lines finish an uninstall, because node.exe cannot delete itself while it runs. */
export const LAUNCHER_SCRIPT = batchFile([
  'if not exist "%~dp0node.exe" goto missing',
  '"%~dp0node.exe" "%~dp0dist\\jackin.cjs" %*',
  'if exist "%~dp0files.json" exit /b %errorlevel%',
  'if not exist "%~dp0uninstalled.txt" exit /b %errorlevel%',
  'if exist "%~dp0node_modules" rmdir /s /q "%~dp0node_modules"',
  'del "%~dp0node.exe" "%~dp0uninstalled.txt"',
  'cd /d "%~dp0.."',
  'del "%~f0" & rmdir "%~dp0" 2>nul & exit /b 0',
  ":missing",
  "echo jackin\\node.exe is missing. Unzip the whole release again; if an antivirus took the file, allow it there first. 1>&2",
  "exit /b 1",
]);

export const INSTALLER_SCRIPT = batchFile([
  "setlocal",
  'if not exist "%~dp0jackin\\jackin.cmd" goto zipped',
  'call "%~dp0jackin\\jackin.cmd" install %*',
  "set status=%errorlevel%",
  'if "%~1"=="" pause',
  "exit /b %status%",
  ":zipped",
  "echo Unzip the whole release first, then run this file from the unzipped folder.",
  "pause",
  "exit /b 1",
]);
