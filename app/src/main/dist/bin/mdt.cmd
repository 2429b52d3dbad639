@echo off
rem Starts mdt. JAVA_HOME chooses the Java, and MDT_JAVA_OPTS adds options for it.
setlocal DisableDelayedExpansion
for %%H in ("%~dp0..") do set "MDT_HOME=%%~fH"

set "MDT_JAVA=java.exe"
if defined JAVA_HOME set "MDT_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (if exist "%MDT_JAVA%" goto run) else (where /q java.exe && goto run)
echo mdt: cannot find Java; install Java 17 or newer, or correct JAVA_HOME 1>&2
exit /b 2

:run
rem mdt writes UTF-8, so the console is switched to it for the while.
for /f "tokens=2 delims=:." %%P in ('chcp ^<nul') do set "MDT_PAGE=%%P"
chcp 65001 >nul 2>&1 <nul
"%MDT_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -Dfile.encoding=UTF-8 --enable-native-access=ALL-UNNAMED %MDT_JAVA_OPTS% -Dmdt.launcher=0 "-Dmdt.home=%MDT_HOME%" -cp "%MDT_HOME%\lib\*" mdt.app.Main %*
set "MDT_STATUS=%ERRORLEVEL%"
if defined MDT_PAGE chcp %MDT_PAGE% >nul 2>&1 <nul
rem mdt adds 80 to its own statuses, so that Java's cannot pass for them.
for %%S in (0 1 2 3) do if "%MDT_STATUS%"=="8%%S" exit /b %%S
if "%MDT_STATUS%"=="141" exit /b 141
echo mdt: Java ended with status %MDT_STATUS% before there was a verdict 1>&2
rem Java's version is blamed only if it is below 17. The dot after "version" stands for a quotation mark.
"%MDT_JAVA%" -version 2>&1 <nul | findstr /r /c:"version .[0-9][^0-9]" /c:"version .1[0-6][^0-9]" >nul
if not errorlevel 1 (
  echo mdt: it needs Java 17 or newer; install one, or correct JAVA_HOME 1>&2
) else if "%MDT_STATUS%"=="1" (
  echo mdt: Java did not start, for the reason above; check MDT_JAVA_OPTS 1>&2
)
exit /b 2
