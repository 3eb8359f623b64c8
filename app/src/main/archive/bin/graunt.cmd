@echo off
rem Starts Graunt on Java 17 or later: the one in JAVA_HOME, or else the one on the PATH. JAVA_OPTS adds options,
rem and GRAUNT_CLASSPATH adds jars, such as those of a way of signing in to Kafka.
setlocal

set "GRAUNT_JAVA=java.exe"
if defined JAVA_HOME set "GRAUNT_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem Java 8 and earlier fail the first test, and 9 to 16 the second.
"%GRAUNT_JAVA%" --version >nul 2>&1
if errorlevel 1 goto noJava
"%GRAUNT_JAVA%" -version 2>&1 | findstr /r /c:"version .9[^0-9]" /c:"version .1[0-6][^0-9]" >nul
if not errorlevel 1 goto noJava

set "GRAUNT_JARS=%~dp0..\lib\graunt-app.jar"
if defined GRAUNT_CLASSPATH set "GRAUNT_JARS=%GRAUNT_JARS%;%GRAUNT_CLASSPATH:"=%"

set "GRAUNT_OPTIONS="
if "%~1"=="serve" set "GRAUNT_OPTIONS=-XX:+ExitOnOutOfMemoryError"
if "%~1"=="demo" set "GRAUNT_OPTIONS=-XX:+ExitOnOutOfMemoryError"

"%GRAUNT_JAVA%" -Xlog:disable -Xlog:all=warning:stderr %GRAUNT_OPTIONS% %JAVA_OPTS% -cp "%GRAUNT_JARS%" dev.graunt.app.Main %*
exit /b %ERRORLEVEL%

:noJava
echo graunt: Graunt needs Java 17 or later; put java on the PATH or set JAVA_HOME. 1>&2
exit /b 1
